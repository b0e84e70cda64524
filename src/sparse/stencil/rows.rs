//! A stencil as compressed rows.

use super::Stencil;
use crate::memory::{Array, index};
use crate::sparse::{Lists, Pattern};

impl Stencil<'_> {
    /// The entries among the cells, and for each its place among the values.
    pub fn compressed(self) -> (Pattern, Array<u32>) {
        let (cells, arrays) = (self.layout.cells(), self.layout.len());
        let most = index(cells * (1 + 2 * self.layout.directions().len())) as usize;
        let (mut rows, mut sources) = (Lists::with_capacity(cells, most), Array::with_capacity(most));
        let mut wraps = self.links.iter().zip(arrays..).filter(|(link, _)| (link.other as usize) < cells).peekable();
        self.layout.for_cells(|i, points| {
            let first = sources.len();
            rows.items.extend(points.iter().map(|&(_, column, _)| i.wrapping_add_signed(column) as u32));
            sources.extend(points.iter().map(|&(.., place)| i.wrapping_add_signed(place) as u32));
            while let Some((link, place)) = wraps.next_if(|(link, _)| link.cell as usize == i) {
                let at = first + rows.items[first..].partition_point(|&j| j < link.other);
                for (list, item) in [(&mut rows.items, link.other), (&mut sources, place as u32)] {
                    list.push(item);
                    list[at..].rotate_right(1);
                }
            }
            rows.end_list();
        });
        (Pattern::new(rows), sources)
    }
}
