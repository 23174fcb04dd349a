//! Times every contestant on every workload with Criterion, and prints how `rt!` compares.
//!
//! `cargo benchmarks --bench run_time -- 'shared Vec'` runs only the workloads whose names match that regular
//! expression. With `-- --test`, it checks that the contestants agree and times nothing.

mod heaps;
mod qcells;
mod workloads;

use criterion::{Criterion, SamplingMode};
use std::hint::black_box;
use std::path::Path;
use std::sync::Once;
use std::time::Duration;
use workloads::Workload;

/// The contestants take turns this many times, so that a slow spell of the machine does not fall on one alone.
const TURNS: usize = 3;

fn main() {
    let workloads = workloads::all();
    let results = Path::new(env!("CARGO_TARGET_TMPDIR")).join("criterion");
    // Ratios must come from one run.
    let _ = std::fs::remove_dir_all(&results);
    let mut criterion = Criterion::default()
        .output_directory(&results)
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(300))
        .sample_size(30)
        .nresamples(2000)
        .configure_from_args();
    for workload in &workloads {
        measure(&mut criterion, workload);
    }
    println!("\n| Workload | `rt!`, ns a round | Its time over that of |\n| --- | --- | --- |");
    for workload in &workloads {
        print_ratios(&results, workload);
    }
}

fn assert_same_results(workload: &Workload) {
    let expected = (workload.rt)(workload.rounds);
    for (name, rival) in &workload.rivals {
        assert_eq!(rival(workload.rounds), expected, "{name} differs from rt! on {}", workload.name);
    }
}

fn measure(criterion: &mut Criterion, workload: &Workload) {
    let mut group = criterion.benchmark_group(workload.name);
    group.sampling_mode(SamplingMode::Flat);
    let compared = Once::new();
    for turn in 0..TURNS {
        for (name, run) in std::iter::once(&("rt", workload.rt)).chain(&workload.rivals) {
            group.bench_function(format!("{name} {turn}"), |bencher| {
                // Here, so that a workload which the filter leaves out does not run at all.
                compared.call_once(|| assert_same_results(workload));
                bencher.iter(|| run(black_box(workload.rounds)));
            });
        }
    }
}

fn print_ratios(results: &Path, workload: &Workload) {
    let time = |contestant| best_time(&results.join(workload.name), contestant);
    let Some(ours) = time("rt") else { return };
    let ratios: Vec<_> =
        workload.rivals.iter().filter_map(|(name, _)| Some(format!("{name} {:.2}", ours / time(name)?))).collect();
    println!("| {} | {:.2} | {} |", workload.name, ours / workload.rounds as f64, ratios.join(", "));
}

/// The fastest sample, in nanoseconds a call. Noise only ever adds time.
fn best_time(results: &Path, contestant: &str) -> Option<f64> {
    let mut times = Vec::new();
    for turn in 0..TURNS {
        let text = std::fs::read_to_string(results.join(format!("{contestant} {turn}/new/sample.json"))).ok()?;
        let samples: serde_json::Value = serde_json::from_str(&text).ok()?;
        for (time, calls) in samples["times"].as_array()?.iter().zip(samples["iters"].as_array()?) {
            times.push(time.as_f64()? / calls.as_f64()?);
        }
    }
    times.into_iter().reduce(f64::min)
}
