name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # An old Ubuntu, so that the binary needs no newer C library than 2.35.
          - { name: linux-x86_64, runner: ubuntu-22.04 }
          - { name: linux-aarch64, runner: ubuntu-22.04-arm }
          - { name: macos-arm64, runner: macos-15 }
          - { name: macos-x86_64, runner: macos-15-intel }
          - { name: windows-x86_64, runner: windows-2025 }
    name: ${{ matrix.name }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    env:
      ARCHIVE: census-${{ github.ref_name }}-${{ matrix.name }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"

      - name: Build the binary, and run the main job with a store
        run: |
          cargo build --release --locked
          test "$(target/release/census --version)" = "census ${GITHUB_REF_NAME#v}"
          target/release/census verify 2..31 --store target/store | tee target/verified
          grep -x '30 rows: 30 agreed' target/verified
          target/release/census store check target/store

      - name: Pack it with the GAP package
        run: |
          mkdir dist "$ARCHIVE"
          if [[ $RUNNER_OS == Windows ]]; then binary=census.exe; else binary=census; fi
          cp -R "target/release/$binary" LICENSE README.md docs "$ARCHIVE"
          cp -R bindings/gap "$ARCHIVE/TransitiveCensus"
          if [[ $RUNNER_OS == Windows ]]; then
            7z a "dist/$ARCHIVE.zip" "$ARCHIVE"
          else
            tar -czf "dist/$ARCHIVE.tar.gz" "$ARCHIVE"
          fi

      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          args: --release --manifest-path bindings/python/Cargo.toml --out dist --target-dir target/wheel
          manylinux: auto

      - name: Run the main job from the wheel
        run: |
          python -m pip install --no-index --find-links dist transitive-census
          cd "$RUNNER_TEMP"
          census verify 2..16
          python -c 'import transitive_census as tc; assert tc.verify(range(2, 32)).agreed'

      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.name }}
          path: dist

  draft:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          path: dist
          merge-multiple: true
      - name: Attach the files to a draft of the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          (cd dist && sha256sum -- *) >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" dist/* SHA256SUMS --draft --verify-tag --notes ''
