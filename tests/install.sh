#!/usr/bin/env bash
# Runs the first Rust snippet of the README, or of the given page, in new crates outside the checkout: one that depends
# on a git URL of the repository, which holds what is committed, and one that depends on the packaged archives.
set -euo pipefail

checkout=$(cd "$(dirname "$0")/.." && pwd)
page=${1:-$checkout/README.md}
packages=(rt-lang rt-macros rt-core rt-runtime)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=$scratch/target

snippet=$(awk '/^```rust/ { inside = 1; next } inside && /^```/ { exit } inside { sub(/^#( |$)/, ""); print }' "$page")
[[ $snippet == *'rt!'* ]] || { echo "error: $page has no snippet that uses rt!" >&2; exit 1; }
[[ $snippet == *'fn main'* ]] || snippet=$(printf 'fn main() {\n%s\n}' "$snippet")

new_crate() {
    cargo new --quiet --vcs none "$scratch/$1"
    cd "$scratch/$1"
    printf '%s\n' "$snippet" > src/main.rs
}

echo "From a git URL"
new_crate from-git
cargo add --quiet --git "file://$checkout" rt-lang
cargo run --quiet

echo "From the archives"
cd "$checkout"
cargo package --quiet --workspace --allow-dirty
new_crate from-archives
printf 'rt-lang = "*"\n\n[patch.crates-io]\n' >> Cargo.toml
for package in "${packages[@]}"; do
    unpacked=$scratch/unpacked/$package
    mkdir -p "$unpacked"
    tar -xzf "$CARGO_TARGET_DIR/package/$package"-[0-9]*.crate -C "$unpacked" --strip-components 1
    for file in LICENSE-APACHE LICENSE-MIT README.md; do
        [[ -s $unpacked/$file ]] || { echo "error: the archive of $package has no $file" >&2; exit 1; }
    done
    printf '%s.path = "../unpacked/%s"\n' "$package" "$package" >> Cargo.toml
done
cargo run --quiet
# The front page includes files from docs/, which only rustdoc would miss.
cargo doc --quiet --no-deps --package rt-lang

echo "Both work"
