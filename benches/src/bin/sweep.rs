//! Looks for cliffs: `sweep PLOT.svg`.
//!
//! It times a power modulo a polynomial and a gcd, which are what roots and factoring spend their
//! time in, on both sides of each power of two in degree and of each edge between representations.

use std::{error::Error, time::Duration};

use plotters::prelude::*;
use primepower::{Field, ffpoly::Modulus};
use primepower_benches::{Rng, best_time, prime_of, random_poly};

const ROUND: Duration = Duration::from_millis(2);
const PRIME_BITS: [u32; 31] = [
    2, 5, 6, 8, 9, 16, 17, 19, 20, 31, 32, 33, 44, 45, 50, 51, 62, 63, 64, 65, 128, 129, 192, 193,
    256, 257, 384, 385, 512, 513, 1024,
];

type Operation = (&'static str, fn(&Field, usize) -> f64);
type Curve = (String, Vec<(f64, f64)>);

const OPERATIONS: [Operation; 2] = [("Squaring modulo f", squaring), ("gcd", gcd)];

fn squaring(field: &Field, degree: usize) -> f64 {
    let [f, a] = [degree, degree - 1].map(|n| random_poly(field, n, &mut Rng::with_seed(n as u64)));
    let (f, count) =
        (Modulus::new(&f).expect("the degree is positive"), if degree > 1000 { 4 } else { 31 });
    best_time(ROUND, || f.pow(&a, 1u32 << count)) / f64::from(count)
}

fn gcd(field: &Field, degree: usize) -> f64 {
    let [a, b] = [degree, degree - 1].map(|n| random_poly(field, n, &mut Rng::with_seed(n as u64)));
    best_time(ROUND, || a.gcd(&b))
}

/// Nanoseconds for each coefficient.
fn cost((_, time): Operation, bits: u32, degree: usize) -> f64 {
    time(&Field::from(&prime_of(bits)), degree) * 1e9 / degree as f64
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("usage: sweep PLOT.svg")?;
    let page = SVGBackend::new(&path, (1000, 720)).into_drawing_area();
    page.fill(&WHITE)?;
    let mut degrees: Vec<usize> =
        (1..=16).flat_map(|k| [(1 << k) - 1, 1 << k, (1 << k) + 1, 3 << k >> 1]).collect();
    degrees.retain(|degree| (2..98_000).contains(degree));
    degrees.push(100_000);
    degrees.dedup();

    for (operation, panels) in OPERATIONS.into_iter().zip(page.split_evenly((2, 2)).chunks(2)) {
        let by_degree = [1, 3, 31, 64, 256, 1024].map(|bits| {
            let points =
                degrees.iter().map(|&degree| (degree as f64, cost(operation, bits, degree)));
            (if bits == 1 { "p = 2".into() } else { format!("{bits}-bit p") }, points.collect())
        });
        let by_prime = [8, 100, 3000].map(|degree| {
            let points = PRIME_BITS.map(|bits| (bits.into(), cost(operation, bits, degree)));
            (format!("degree {degree}"), points.into())
        });
        draw(&panels[0], operation.0, "degree", &by_degree)?;
        draw(&panels[1], operation.0, "bits of p", &by_prime)?;
    }
    Ok(page.present()?)
}

/// Plots the curves, and prints for each its steepest step between neighbours that differ by 1.
fn draw(
    area: &DrawingArea<SVGBackend, plotters::coord::Shift>,
    title: &str,
    axis: &str,
    curves: &[Curve],
) -> Result<(), Box<dyn Error>> {
    let points = || curves.iter().flat_map(|(_, points)| points);
    let range = |part: fn(&(f64, f64)) -> f64| {
        (points().map(part).fold(f64::MAX, f64::min)..points().map(part).fold(0.0, f64::max) * 1.2)
            .log_scale()
    };
    let mut chart = ChartBuilder::on(area)
        .caption(title, ("sans-serif", 20))
        .margin(12)
        .x_label_area_size(40)
        .y_label_area_size(65)
        .build_cartesian_2d(range(|point| point.0), range(|point| point.1))?;
    let plain = |value: &f64| format!("{value}");
    let mut mesh = chart.configure_mesh();
    mesh.max_light_lines(0)
        .x_desc(axis)
        .y_desc("ns per coefficient")
        .x_label_formatter(&plain)
        .y_label_formatter(&plain)
        .draw()?;
    for (i, (name, points)) in curves.iter().enumerate() {
        let style = Palette99::pick([0, 1, 3, 4, 5, 6][i]).stroke_width(2);
        let series = chart.draw_series(LineSeries::new(points.iter().copied(), style))?;
        series.label(name).legend(move |(x, y)| PathElement::new([(x, y), (x + 16, y)], style));
        let steps =
            points.array_windows().filter(|[a, b]| b.0 == a.0 + 1.0).map(|[a, b]| (b.1 / a.1, b.0));
        if let Some((ratio, place)) = steps.max_by(|a, b| a.0.total_cmp(&b.0)) {
            println!("{title}, {name}: at most {ratio:.2} times, at {axis} {place}");
        }
    }
    let mut legend = chart.configure_series_labels();
    Ok(legend.position(SeriesLabelPosition::UpperLeft).background_style(WHITE.mix(0.8)).draw()?)
}
