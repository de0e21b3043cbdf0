//! The generators that courses teach.
