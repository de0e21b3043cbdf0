//! Matrices, global and temporary, and the way to their elements.

use super::chains::RetryChain;
use super::registry::Slot;
use crate::diagnostic::Diagnostic;
use crate::engine::Stop;
use crate::engine::eval::Quantity;
use crate::engine::scheduler::retries::Watch;
use crate::engine::stop::{Result, stop};
use crate::engine::{Simulation, Value};
use crate::language::Class;
use crate::limits::Limit;
use crate::program::{Element, Expr, MatrixName, NameId};
use crate::text::{Text, plural, text};

const MOST_DIMENSIONS: usize = 6;

#[derive(Clone, Debug)]
pub struct Matrix {
    pub dimensions: Vec<usize>,
    /// The last index runs fastest.
    pub cells: Vec<Value>,
    pub retry: RetryChain,
}

impl Matrix {
    /// The place among the cells of an element that exists, if there are two dimensions.
    #[inline(always)]
    pub fn offset(&self, row: f64, column: f64) -> Option<usize> {
        let [rows, columns] = self.dimensions[..] else { return None };
        Some(place(row, rows)? * columns + place(column, columns)?)
    }
}

#[inline(always)]
fn place(index: f64, size: usize) -> Option<usize> {
    Some((index as i64 as usize).wrapping_sub(1)).filter(|&place| place < size)
}

/// An element that exists.
#[derive(Clone, Copy)]
pub struct Cell {
    matrix: MatrixId,
    offset: usize,
}

#[derive(Clone, Copy)]
pub enum MatrixId {
    Global(Slot),
    /// An index among the temporary matrices of all the calls in progress.
    Temporary(u32, NameId),
}

impl Simulation {
    pub(in crate::engine) fn new_matrix(
        &mut self,
        sizes: &[Expr],
        filling: Value,
    ) -> Result<Matrix> {
        if sizes.len() > MOST_DIMENSIONS {
            stop!(
                "too-many-dimensions",
                "a matrix has at most {most} dimensions",
                most = MOST_DIMENSIONS
            );
        }
        let sizes = sizes.iter().map(|size| self.at_least(1, size, Quantity::MatrixSize));
        let dimensions: Vec<usize> = sizes.map(|size| Ok(size? as usize)).collect::<Result<_>>()?;
        let size = self.reserve_cells(dimensions.iter().map(|&size| size as f64).product())?;
        Ok(Matrix { dimensions, cells: vec![filling; size], retry: RetryChain::default() })
    }

    pub(in crate::engine) fn reserve_cells(&mut self, wanted: f64) -> Result<usize> {
        let most = self.settings.limits.get(Limit::Cells);
        if self.cells as f64 + wanted > most as f64 {
            stop!("too-many-cells", "matrices and tables would have more than {most} cells in all", most; .exceeds(Limit::Cells));
        }
        self.spend(wanted as usize / 16)?;
        self.reserve(wanted as usize * size_of::<Value>())?;
        self.cells += wanted as u64;
        Ok(wanted as usize)
    }

    pub(in crate::engine) fn locate(&mut self, element: &Element) -> Result<Cell> {
        let matrix = match element.matrix {
            MatrixName::Global(ref key) => MatrixId::Global(self.entity::<Matrix>(key)?),
            MatrixName::Local(index, name) => self.temporary_matrix(index, name),
        };
        self.cell_of(matrix, element.indices.len(), |it, place| it.real(&element.indices[place]))
    }

    #[inline(always)]
    pub(in crate::engine) fn temporary_matrix(&self, index: u32, name: NameId) -> MatrixId {
        MatrixId::Temporary(self.frames.matrix_base + index, name)
    }

    /// `index` gives each of the `count` indices. Those that are left out count as 1.
    #[inline(always)]
    pub(in crate::engine) fn cell_of(
        &mut self,
        matrix: MatrixId,
        count: usize,
        index: impl Fn(&mut Self, usize) -> Result<f64>,
    ) -> Result<Cell> {
        let mut cell = Cell { matrix, offset: 0 };
        let rank = self.matrix(cell).dimensions.len();
        for dimension in 0..rank.max(count) {
            let index = if dimension < count { index(self, dimension)? } else { 1.0 };
            let size = self.matrix(cell).dimensions.get(dimension).copied().unwrap_or(1);
            let Some(place) = place(index, size) else {
                return Err(out_of_range(self.matrix_name(matrix), index, dimension, rank, size));
            };
            cell.offset = cell.offset * size + place;
        }
        if let Some(pieces) = &mut self.pieces {
            pieces.note_index(cell.offset);
        }
        Ok(cell)
    }

    #[cold]
    fn matrix_name(&self, matrix: MatrixId) -> Text {
        let slot = match matrix {
            MatrixId::Global(slot) => slot,
            MatrixId::Temporary(_, name) => {
                return text!("matrix `{name}`", name = self.names.spelling(name));
            }
        };
        match self.array_name(slot) {
            Some(name) => text!("array `{name}`", name = self.names.spelling(name)),
            None => self.describe_slot::<Matrix>(slot).title(),
        }
    }

    /// The ampervariable that a matrix is, if it is one.
    pub(in crate::engine) fn array_name(&self, slot: Slot) -> Option<NameId> {
        self.entities.matrices.key(slot).name.filter(|&it| self.names[it].ampervariable.is_some())
    }

    #[inline(always)]
    fn matrix(&mut self, cell: Cell) -> &mut Matrix {
        match cell.matrix {
            MatrixId::Global(slot) => &mut self.entities.matrices[slot],
            MatrixId::Temporary(index, _) => &mut self.frames.matrices[index as usize],
        }
    }

    #[inline(always)]
    pub(in crate::engine) fn read_cell(&mut self, cell: Cell) -> &Value {
        if let MatrixId::Global(slot) = cell.matrix {
            self.watch(Watch::Entity(Class::Matrix, slot));
        }
        self.matrix(cell).cells.get(cell.offset).unwrap_or(&Value::Unspecified)
    }

    #[inline]
    pub(in crate::engine) fn write_cell(&mut self, cell: Cell, value: Value) {
        if let Some(old) = self.matrix(cell).cells.get_mut(cell.offset) {
            old.set(value);
        }
        if let MatrixId::Global(slot) = cell.matrix {
            self.wake(Class::Matrix, slot);
        }
    }
}

/// `dimension` counts from 0.
#[cold]
fn out_of_range(matrix: Text, index: f64, dimension: usize, rank: usize, size: usize) -> Box<Stop> {
    let message = match (rank, dimension) {
        (2, 0) => text!("{matrix} has no row {index}", matrix, index),
        (2, 1) => text!("{matrix} has no column {index}", matrix, index),
        (1, 0) => text!("{matrix} has no element {index}", matrix, index),
        _ => {
            text!("{matrix} has no index {place} of {index}", matrix, place = dimension + 1, index)
        }
    };
    let note = match dimension < rank {
        true => text!("that index runs from 1 to {size}", size),
        false => plural!(rank, "it has {n} dimension", "it has {n} dimensions"),
    };
    Stop::fault(|| Diagnostic::error("index-out-of-range", message).note(note))
}
