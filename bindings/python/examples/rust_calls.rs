//! The Rust side of `scripts/speed/python`. It reads a group from each line, and prints the microseconds of each call.

use std::hint::black_box;
use std::io;
use std::time::Instant;

use transitive_census::{Census, Error, PermutationGroup};

fn main() -> Result<(), Error> {
    let texts = io::stdin().lines().collect::<Result<Vec<_>, _>>()?;
    let groups = texts.iter().map(|text| text.parse()).collect::<Result<Vec<PermutationGroup>, _>>()?;
    let partners = Vec::from_iter(groups.iter().map(|group| group.identify().representative));
    let images = Vec::from_iter(groups.iter().map(images_of));
    let from_images = |index: usize| PermutationGroup::from_images(groups[index].degree(), &images[index]);
    let census = Census::new();

    let time = |name: &str, call: &dyn Fn(usize)| {
        let start = Instant::now();
        (0..groups.len()).for_each(call);
        println!("{name}\t{}", start.elapsed().as_secs_f64() * 1e6 / groups.len() as f64);
    };
    time("identify", &|index| _ = black_box(groups[index].identify()));
    time("identify a text", &|index| {
        _ = black_box(texts[index].parse().map(|group: PermutationGroup| group.identify()))
    });
    time("identify images", &|index| _ = black_box(from_images(index).map(|group| group.identify())));
    time("conjugator", &|index| _ = black_box(groups[index].conjugator_to(&partners[index])));
    time("normaliser", &|index| _ = black_box(groups[index].normaliser()));
    time("info", &|index| _ = black_box(census.describe(&groups[index])));
    Ok(())
}

fn images_of(group: &PermutationGroup) -> Vec<Vec<u32>> {
    let images = |cycles: &transitive_census::Cycles| group.points().iter().map(|&point| cycles.apply(point)).collect();
    group.generators().iter().map(images).collect()
}
