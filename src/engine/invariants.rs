//! Properties that hold for any model.
