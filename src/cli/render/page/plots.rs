//! The plots of the transitive groups' table, as SVG.

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use serde::Serialize;
use transitive_census::Row;

const SIZE: (u32, u32) = (560, 380);
const FONT: (&str, u32) = ("sans-serif", 16);
const COMPUTED: RGBColor = RGBColor(0x1f, 0x5f, 0xa8);
const PUBLISHED: RGBColor = RGBColor(0xc2, 0x57, 0x0c);
const GRID: RGBColor = RGBColor(0xe4, 0xe4, 0xe4);

/// Where the middle of a dot's label may lie, in pixels from the dot, and the room that it needs around it.
const LABEL_OFFSETS: [(i32, i32); 2] = [(-14, -4), (14, 4)];
const LABEL_ROOM: (i32, i32) = (17, 11);

#[derive(Serialize)]
pub struct Plot {
    svg: String,
    caption: &'static str,
}

/// The plots that the rows have data for. The times need both engines.
pub fn all(rows: &[Row]) -> Result<Vec<Plot>> {
    Ok([groups_by_degree(rows)?, engine_against_engine(rows)?].into_iter().flatten().collect())
}

fn groups_by_degree(rows: &[Row]) -> Result<Option<Plot>> {
    let points = |keys: &[&str]| -> Vec<(i32, f64)> {
        let point = |row| Some((positive(row, "degree")? as i32, keys.iter().find_map(|key| positive(row, key))?));
        rows.iter().filter_map(point).collect()
    };
    let (computed, published) = (points(&["count_a", "count_b"]), points(&["published"]));
    let degrees = || computed.iter().chain(&published).map(|point| point.0);
    let (Some(first), Some(last)) = (degrees().min(), degrees().max()) else { return Ok(None) };
    let most = computed.iter().chain(&published).map(|point| point.1).fold(10.0, f64::max);
    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, SIZE).into_drawing_area();
        let mut chart = frame(&area).build_cartesian_2d(first - 1..last + 1, (0.6..3.0 * most).log_scale())?;
        let mut mesh = chart.configure_mesh();
        mesh.label_style(FONT).bold_line_style(GRID).light_line_style(TRANSPARENT).max_light_lines(1);
        mesh.x_desc("degree").y_desc("transitive groups").y_label_formatter(&decimal).draw()?;
        let dots = chart.draw_series(computed.iter().map(|&point| Circle::new(point, 3, COMPUTED.filled())))?;
        dots.label("computed").legend(|(x, y)| Circle::new((x + 12, y), 3, COMPUTED.filled()));
        if !published.is_empty() {
            let rings = chart.draw_series(published.iter().map(|&point| Circle::new(point, 6, PUBLISHED)))?;
            rings.label("published").legend(|(x, y)| Circle::new((x + 12, y), 6, PUBLISHED));
        }
        chart.configure_series_labels().position(SeriesLabelPosition::UpperLeft).label_font(FONT).draw()?;
        area.present()?;
    }
    Ok(Some(Plot { svg, caption: "Transitive groups by degree, computed and published, on a logarithmic scale." }))
}

fn engine_against_engine(rows: &[Row]) -> Result<Option<Plot>> {
    let point = |row| Some(((positive(row, "seconds_b")?, positive(row, "seconds_a")?), positive(row, "degree")?));
    let mut points: Vec<_> = rows.iter().filter_map(point).collect();
    points.sort_by(|first, second| second.0.1.total_cmp(&first.0.1));
    let times = || points.iter().flat_map(|&((b, a), _)| [a, b]);
    let (Some(least), Some(most)) = (times().reduce(f64::min), times().reduce(f64::max)) else { return Ok(None) };
    let (low, high) = (least / 4.0, most * 4.0);
    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, SIZE).into_drawing_area();
        let mut chart = frame(&area).build_cartesian_2d((low..high).log_scale(), (low..high).log_scale())?;
        let mut mesh = chart.configure_mesh();
        mesh.label_style(FONT).bold_line_style(GRID).light_line_style(TRANSPARENT).max_light_lines(1);
        mesh.x_desc("engine B, CPU seconds").y_desc("engine A, CPU seconds");
        mesh.x_label_formatter(&decimal).y_label_formatter(&decimal).draw()?;
        chart.draw_series(LineSeries::new([(low, low), (high, high)], BLACK.mix(0.4)))?;
        chart.draw_series(points.iter().map(|&(point, _)| Circle::new(point, 3, COMPUTED.filled())))?;
        let dots: Vec<_> = points.iter().map(|(point, _)| chart.backend_coord(point)).collect();
        let style = TextStyle::from(FONT).pos(Pos::new(HPos::Center, VPos::Center));
        for ((_, degree), place) in points.iter().zip(label_places(&dots)) {
            place.map(|place| area.draw_text(&degree.to_string(), &style, place)).transpose()?;
        }
        area.present()?;
    }
    let caption = "Engine A's time against engine B's, a dot for each degree. Above the line, B is the quicker.";
    Ok(Some(Plot { svg, caption }))
}

/// A place for each dot's label, unless it would run into another dot or an earlier label.
fn label_places(dots: &[(i32, i32)]) -> Vec<Option<(i32, i32)>> {
    let mut taken = dots.to_vec();
    let place = |&dot: &(i32, i32)| {
        let is_clear = |&(x, y): &(i32, i32)| {
            let is_near = |other: &(i32, i32)| (other.0 - x).abs() < LABEL_ROOM.0 && (other.1 - y).abs() < LABEL_ROOM.1;
            !taken.iter().filter(|&&other| other != dot).any(is_near)
        };
        let place = LABEL_OFFSETS.map(|(right, down)| (dot.0 + right, dot.1 + down)).into_iter().find(is_clear);
        taken.extend(place);
        place
    };
    dots.iter().map(place).collect()
}

fn frame<'a, 'b, Backend: DrawingBackend>(
    area: &'a DrawingArea<Backend, plotters::coord::Shift>,
) -> ChartBuilder<'a, 'b, Backend> {
    let mut builder = ChartBuilder::on(area);
    builder.margin(12).x_label_area_size(44).y_label_area_size(88);
    builder
}

/// A value that a logarithmic axis can show.
fn positive(row: &Row, key: &str) -> Option<f64> {
    row.value(key).as_f64().filter(|&value| value > 0.0)
}

fn decimal(value: &f64) -> String {
    format!("{value:.7}").trim_end_matches('0').trim_end_matches('.').to_owned()
}
