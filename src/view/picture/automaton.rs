//! Laying out an automaton from left to right. The `dagre` crate places the states and the labels.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::Diagram;
use super::{Body, FONT_SIZE, Figure, Label, Outline, Path, Point, Voice, drawable, point, width_of};
use crate::automata::StateId;

/// The most states and arrows that are laid out. The time grows faster than their square.
pub const MAX_STATES: usize = 150;
pub const MAX_ARROWS: usize = 300;

const MARGIN: f64 = 10.0;
const START_ARROW: f64 = 34.0;
const LOOP_HEIGHT: f64 = 24.0;
const LINE: f64 = FONT_SIZE + 3.0;

struct State {
    name: String,
    token: Option<String>,
    self_loop: Option<String>,
    arrows: Vec<(StateId, String)>,
}

/// `None` if the automaton exceeds the limits. `spell` gives a text as the format will show it.
pub fn figure(shown: &dyn Diagram, spell: fn(String) -> String) -> Option<Figure> {
    let drawable = |text: &str| spell(drawable(text));
    let describe = |id| {
        let (loops, arrows): (Vec<_>, Vec<_>) = shown
            .arrows(id)
            .into_iter()
            .map(|(to, label)| (to, drawable(&label)))
            .partition(|&(to, _)| to == id);
        let token = shown.outcome(id).filter(|outcome| !outcome.is_empty()).map(|outcome| drawable(&outcome));
        State {
            name: drawable(&shown.name(id)),
            token,
            self_loop: loops.into_iter().next().map(|(_, label)| label),
            arrows,
        }
    };
    let states: Vec<State> =
        (0..shown.state_count()).map(StateId::new).take(MAX_STATES + 1).map(describe).collect();
    if states.len() > MAX_STATES || states.iter().map(|state| state.arrows.len()).sum::<usize>() > MAX_ARROWS
    {
        return None;
    }
    let radius = states.iter().map(|state| width_of(&state.name) / 2.0 + 9.0).fold(18.0, f64::max);
    let graph = lay_out(&states, radius);
    let centre = |id: StateId| {
        graph
            .node(&key(id))
            .map_or(Point::default(), |node| point(node.x.unwrap_or(0.0), node.y.unwrap_or(0.0)))
    };

    let mut figure = Figure::default();
    for (id, state) in (0..shown.state_count()).map(StateId::new).zip(&states) {
        let outline = if shown.outcome(id).is_some() { Outline::DoubleOval } else { Outline::Oval };
        draw_state(&mut figure, state, Body { outline, centre: centre(id), radii: point(radius, radius) });
        if shown.is_start(id) {
            figure.paths.push(Path::line(
                centre(id) - point(radius + START_ARROW, 0.0),
                centre(id) - point(radius, 0.0),
                true,
            ));
        }
        for (to, text) in &state.arrows {
            let edge = graph.edge(&key(id), &key(*to), None)?;
            let at = point(edge.x?, edge.y?);
            let bends = edge
                .points
                .get(1..edge.points.len().checked_sub(1)?)?
                .iter()
                .map(|bend| point(bend.x, bend.y));
            let (path, label) = draw_arrow(
                [id, *to].map(|end| End {
                    centre: centre(end),
                    has_loop: states[end.index()].self_loop.is_some(),
                }),
                radius,
                bends.collect(),
                at,
                width_of(text),
            );
            figure.paths.push(path);
            figure.labels.push(Label { text: text.clone(), centre: label, voice: Voice::Plain });
        }
    }
    Some(cropped(figure))
}

/// Padded, since the layout breaks ties by comparing keys.
fn key(state: StateId) -> String {
    format!("s{:04}", state.index())
}

fn lay_out(states: &[State], radius: f64) -> Graph<NodeLabel, EdgeLabel> {
    // The layout turns back edges round, which may put two between the same states.
    let mut graph = Graph::with_options(GraphOptions { multigraph: true, ..GraphOptions::default() });
    for (index, state) in states.iter().enumerate() {
        let has_token_below = state.token.is_some() && !state.arrows.is_empty();
        let extra = if state.self_loop.is_some() {
            LOOP_HEIGHT + LINE / 2.0
        } else if has_token_below {
            LINE / 2.0
        } else {
            0.0
        };
        let beside = state.token.as_deref().map_or(0.0, |token| {
            if has_token_below { width_of(token) / 2.0 - radius } else { width_of(token) }
        });
        let width = 2.0 * (radius + beside.max(0.0));
        let height = 2.0 * (radius + extra);
        graph.set_node(key(StateId::new(index)), Some(NodeLabel { width, height, ..NodeLabel::default() }));
    }
    for (index, state) in states.iter().enumerate() {
        for (to, text) in &state.arrows {
            let label = EdgeLabel {
                width: width_of(text),
                height: LINE + 6.0,
                labelpos: LabelPos::Center,
                ..EdgeLabel::default()
            };
            graph.set_edge(key(StateId::new(index)), key(*to), Some(label), None);
        }
    }
    // A wide fan of arrows needs room to spread.
    let widest_fan = states.iter().map(|state| state.arrows.len()).max().unwrap_or(0);
    let has_loops = states.iter().any(|state| state.self_loop.is_some());
    let ranksep = if has_loops { 70.0 } else { 30.0 } + 10.0 * widest_fan.saturating_sub(2).min(16) as f64;
    dagre::layout(
        &mut graph,
        Some(LayoutOptions {
            rankdir: RankDir::LR,
            nodesep: 14.0,
            edgesep: 12.0,
            ranksep,
            tie_keep_first: true,
            ..LayoutOptions::default()
        }),
    );
    graph
}

fn draw_state(figure: &mut Figure, state: &State, body: Body) {
    let centre = body.centre;
    let radius = body.radii.x;
    figure.bodies.push(body);
    figure.labels.push(Label { text: state.name.clone(), centre, voice: Voice::Plain });
    if let Some(token) = &state.token {
        let offset = if state.arrows.is_empty() {
            point(radius + 7.0 + width_of(token) / 2.0, 0.0)
        } else {
            point(0.0, radius + LINE * 0.65)
        };
        figure.labels.push(Label { text: token.clone(), centre: centre + offset, voice: Voice::Strong });
    }
    if let Some(text) = &state.self_loop {
        let [left, right] = [-1.0, 1.0].map(|side| centre + point(0.44 * side, -0.9).unit() * radius);
        let lift = |side: f64| point(12.0 * side, -LOOP_HEIGHT * 4.0 / 3.0);
        figure.paths.push(Path {
            start: left,
            curves: vec![[left + lift(-1.0), right + lift(1.0), right]],
            has_head: true,
        });
        figure.labels.push(Label {
            text: text.clone(),
            centre: centre - point(0.0, radius + LOOP_HEIGHT + LINE * 0.4),
            voice: Voice::Plain,
        });
    }
}

/// A state at one end of an arrow.
#[derive(Clone, Copy)]
struct End {
    centre: Point,
    has_loop: bool,
}

impl End {
    /// Where an arrow that heads for `towards` meets the circle. It keeps clear of a loop on top.
    fn rim(self, towards: Point, radius: f64) -> Point {
        let Point { x, y } = towards - self.centre;
        self.centre + point(x, if self.has_loop { y.max(-0.6 * x.abs()) } else { y }).unit() * radius
    }
}

/// A smooth curve from rim to rim through the bends, and the place for its label just above it.
fn draw_arrow(
    ends: [End; 2],
    radius: f64,
    bends: Vec<Point>,
    label: Point,
    label_width: f64,
) -> (Path, Point) {
    let [from, to] = ends.map(|end| end.centre);
    let direction = (to.x - from.x).signum();
    let under_label = [-1.0, 1.0].map(|side| label + point(side * direction * label_width / 2.0, 0.0));
    let is_narrow = label_width < 2.0 * FONT_SIZE;
    let widened = bends
        .into_iter()
        .flat_map(|bend| if bend == label && !is_narrow { under_label.to_vec() } else { vec![bend] });
    let points: Vec<Point> = [from].into_iter().chain(widened).chain([to]).collect();

    // The curve is level at a bend unless it is steadily rising or falling there, so it never overshoots.
    let slope = |a: Point, b: Point| (b.y - a.y) / (b.x - a.x);
    let heading = |at: usize| {
        let before = slope(points[at - 1], points[at]);
        let after = slope(points[at], points[at + 1]);
        point(
            direction,
            direction * if before * after > 0.0 { 2.0 * before * after / (before + after) } else { 0.0 },
        )
    };
    let last = points.len() - 1;
    let handle = |at: usize, towards: usize| {
        points[at] + heading(at) * ((points[towards].x - points[at].x) * direction * 0.45)
    };
    let start = ends[0].rim(handle(1, 0), radius);
    let end = ends[1].rim(handle(last - 1, last), radius);
    let outwards =
        |rim: Point, centre: Point, bend: Point| rim + (rim - centre).unit() * (bend - rim).length() * 0.45;
    let curves = (0..last).map(|at| {
        let first = if at == 0 { outwards(start, from, handle(1, 0)) } else { handle(at, at + 1) };
        let second = if at + 1 == last { outwards(end, to, handle(at, last)) } else { handle(at + 1, at) };
        [first, second, if at + 1 == last { end } else { points[at + 1] }]
    });
    let along = points
        .iter()
        .position(|&bend| bend == label)
        .filter(|&at| at > 0 && at < last)
        .map_or(point(1.0, 0.0), |at| (heading(at) * direction).unit());
    (
        Path { start, curves: curves.collect(), has_head: true },
        label + point(along.y, -along.x) * (LINE * 0.6),
    )
}

/// Moves the figure into the corner and sets its size.
fn cropped(mut figure: Figure) -> Figure {
    let bodies = figure.bodies.iter().map(|body| (body.centre, body.radii));
    let labels = figure.labels.iter().map(|label| (label.centre, point(width_of(&label.text), LINE) * 0.5));
    let ends =
        figure.paths.iter().flat_map(|path| path.curves.iter().map(|curve| curve[2]).chain([path.start]));
    let mut low = point(f64::MAX, f64::MAX);
    let mut high = point(f64::MIN, f64::MIN);
    for (centre, radii) in bodies.chain(labels).chain(ends.map(|end| (end, Point::default()))) {
        low = point(low.x.min(centre.x - radii.x), low.y.min(centre.y - radii.y));
        high = point(high.x.max(centre.x + radii.x), high.y.max(centre.y + radii.y));
    }
    let shift = point(MARGIN, MARGIN) - low;
    let centres = figure
        .bodies
        .iter_mut()
        .map(|body| &mut body.centre)
        .chain(figure.labels.iter_mut().map(|label| &mut label.centre));
    let on_paths =
        figure.paths.iter_mut().flat_map(|path| path.curves.iter_mut().flatten().chain([&mut path.start]));
    for place in centres.chain(on_paths) {
        *place = *place + shift;
    }
    figure.size = high + shift + point(MARGIN, MARGIN);
    figure
}
