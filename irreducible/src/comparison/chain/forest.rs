//! Shallow Schreier trees for the orbits of a group on the cosets of a subspace that it keeps.

use crate::comparison::multiplier::Multiplier;
use crate::comparison::random::RandomElements;
use crate::comparison::subspaces::projection_along;
use crate::comparison::table::Table;
use crate::linear::{Map, Space, Span, Vector};

/// The label of a root.
const ROOT: u16 = u16::MAX;

/// An orbit with no more points than this is left to the generators.
const FEW_POINTS: usize = 12;

/// How many random labels lead from one layer of a tree to the next. A tree has depth about log₉ of its size.
const LABELS_PER_LAYER: usize = 8;

/// If the generators alone add this many layers, the random labels gave up too early, and more are drawn.
const GENERATOR_LAYERS: usize = 12;

/// An element of the group that labels edges.
struct Label {
    map: Multiplier,
    inverse: Multiplier,
    on_points: Multiplier,
}

/// Some orbits, each as a tree. A point is a coset, and is named by its image under the projection.
pub(super) struct Forest {
    space: Space,
    projection: Multiplier,
    generators: Vec<Map>,
    /// The generators, and then random elements.
    labels: Vec<Label>,
    random: Option<RandomElements>,
    /// For each point, the label of the edge that leads to it.
    edges: Table,
}

impl Forest {
    pub fn new(space: &Space, generators: &[Map], kept: &Span) -> Self {
        let (projection, generators) = (Multiplier::new(space, &projection_along(space, kept)), generators.to_vec());
        let mut forest =
            Self { space: *space, projection, generators, labels: Vec::new(), random: None, edges: Table::new() };
        forest.labels = forest.generators.iter().map(|map| forest.label(map)).collect();
        forest
    }

    fn label(&self, map: &Map) -> Label {
        let inverse = Multiplier::new(&self.space, &self.space.inverse(map));
        Label { map: Multiplier::new(&self.space, map), inverse, on_points: self.on_points(map) }
    }

    pub fn generators(&self) -> &[Map] {
        &self.generators
    }

    /// The point that holds a vector.
    #[inline]
    pub fn point(&self, vector: Vector) -> Vector {
        self.projection.image(&self.space, vector)
    }

    /// How a map acts on points.
    pub fn on_points(&self, map: &Map) -> Multiplier {
        Multiplier::new(&self.space, &self.space.map_from(|axis| self.point(map[axis])))
    }

    pub fn contains(&self, point: Vector) -> bool {
        self.edges.contains(&self.space, point)
    }

    /// Adds the orbit of a point that lies in no tree yet, and returns its points.
    pub fn grow(&mut self, root: Vector) -> Vec<Vector> {
        self.edges.insert(&self.space, root, ROOT);
        let mut points = vec![root];
        let (mut closed, mut unused_label) = (0, self.generators.len());
        let mut layers_left = usize::MAX;
        while closed < points.len() {
            let is_first_chance = unused_label == self.generators.len() && points.len() > FEW_POINTS;
            if is_first_chance || layers_left == 0 {
                unused_label = self.spread(&mut points, unused_label);
                layers_left = GENERATOR_LAYERS;
            }
            let layer = closed..points.len();
            (closed, layers_left) = (layer.end, layers_left - 1);
            for position in layer {
                (0..self.generators.len()).for_each(|label| self.follow(label, points[position], &mut points));
            }
        }
        points
    }

    #[inline(always)]
    fn follow(&mut self, label: usize, point: Vector, points: &mut Vec<Vector>) {
        let image = self.labels[label].on_points.image(&self.space, point);
        if self.edges.insert(&self.space, image, label as u16) {
            points.push(image);
        }
    }

    /// Reaches about half of the orbit by random elements. From there the generators have a short way to the rest.
    /// It starts from the label `first`, and returns the first that it has not used.
    fn spread(&mut self, points: &mut Vec<Vector>, first: usize) -> usize {
        let (mut label, mut layer, mut poor_labels) = (first, 0, 0);
        while poor_labels < 2 {
            if label == self.labels.len() {
                let seed = points[0];
                let random =
                    self.random.get_or_insert_with(|| RandomElements::new(&self.space, &self.generators, seed));
                let element = random.draw();
                self.labels.push(self.label(&element));
            }
            if (label - first).is_multiple_of(LABELS_PER_LAYER) {
                layer = points.len();
            }
            let known = points.len();
            (0..layer).for_each(|position| self.follow(label, points[position], points));
            poor_labels += usize::from(2 * (points.len() - known) < layer);
            label += 1;
        }
        label
    }

    /// The edge that leads to a point of the forest, and where it starts. A root has none.
    #[inline]
    fn parent(&self, point: Vector) -> Option<(&Label, Vector)> {
        let edge = self.edges.get(&self.space, point).expect("the point lies in a tree");
        let label = (edge != ROOT).then(|| &self.labels[usize::from(edge)])?;
        Some((label, self.point(label.inverse.image(&self.space, point))))
    }

    /// Moves the vectors along the path from its root to a point of the forest, and returns the root.
    pub fn carry(&self, vectors: &mut [Vector], point: Vector) -> Vector {
        let Some((label, parent)) = self.parent(point) else { return point };
        let root = self.carry(vectors, parent);
        label.map.apply(&self.space, vectors);
        root
    }

    /// The root of a point, and the element along the tree that carries the root to it. `None` if it lies in no tree.
    pub fn path(&self, point: Vector) -> Option<(Vector, Map)> {
        let mut path = self.space.identity();
        let root = self.contains(point).then(|| self.carry(&mut path[..self.space.dimension()], point))?;
        Some((root, path))
    }

    /// Multiplies `map` by the inverse of the path of a point, and returns its root. `None` if it lies in no tree.
    pub fn divide(&self, map: &mut Map, mut point: Vector) -> Option<Vector> {
        if !self.contains(point) {
            return None;
        }
        while let Some((label, parent)) = self.parent(point) {
            label.inverse.apply(&self.space, &mut map[..self.space.dimension()]);
            point = parent;
        }
        Some(point)
    }
}
