//! The layer of each vertex, and the links that must run backwards.

use super::Graph;

pub struct Ranks {
    pub layers: Vec<usize>,
    pub count: usize,
    /// For each link.
    pub is_backward: Vec<bool>,
    /// The vertices in the order in which a walk along the links meets them.
    pub met: Vec<usize>,
}

impl Ranks {
    pub fn of(graph: &Graph) -> Self {
        let (links, count) = (&graph.links, graph.vertices.len());
        let (mut outs, mut ins) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        for (at, link) in links.iter().enumerate() {
            outs[link.from].push(at);
            ins[link.to].push(at);
        }
        let (mut is_backward, mut met, mut finished) = (vec![false; links.len()], vec![], vec![]);
        let (mut is_met, mut is_open) = (vec![false; count], vec![false; count]);
        for root in (0..count).filter(|&it| ins[it].is_empty()).chain(0..count) {
            let mut path = Vec::from_iter((!is_met[root]).then_some((root, 0)));
            while let Some((vertex, taken)) = path.pop() {
                if !std::mem::replace(&mut is_met[vertex], true) {
                    met.push(vertex);
                }
                is_open[vertex] = taken < outs[vertex].len();
                let Some(&at) = outs[vertex].get(taken) else {
                    finished.push(vertex);
                    continue;
                };
                path.push((vertex, taken + 1));
                is_backward[at] = is_open[links[at].to];
                path.extend((!is_met[links[at].to]).then_some((links[at].to, 0)));
            }
        }
        outs.iter_mut().chain(&mut ins).for_each(|it| it.retain(|&at| !is_backward[at]));

        // A label has a layer to itself.
        let length = |at: usize| 1 + usize::from(links[at].label.is_some());
        let (mut layers, mut is_feeder) = (vec![0; count], vec![false; count]);
        for &vertex in finished.iter().rev() {
            let earliest = ins[vertex].iter().map(|&at| layers[links[at].from] + length(at));
            layers[vertex] = earliest.max().unwrap_or(0);
            is_feeder[vertex] = ins[vertex]
                .iter()
                .all(|&at| is_feeder[links[at].from] && outs[links[at].from].len() == 1);
        }
        // What only feeds the rest stands close to it.
        for &vertex in finished.iter().filter(|&&it| is_feeder[it]) {
            let latest = outs[vertex].iter().map(|&at| layers[links[at].to] - length(at));
            layers[vertex] = latest.min().unwrap_or(layers[vertex]);
        }
        let count = layers.iter().max().map_or(0, |last| last + 1);
        Self { layers, count, is_backward, met }
    }
}
