# Tests every change, publishes main to Pages, and attaches the downloads to a tag's release.
# No package goes to a registry.
name: Publish

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - name: The tag names the version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(jq -r .version package.json)"
      # Warnings are denied, so a newer Clippy could stop a site that has not changed.
      - run: rustup default 1.95
      - run: .ci/run
        env:
          # The runner's ChromeDriver is that of its Chrome. Its Chromium may be a version behind.
          CHROMIUM: /usr/bin/google-chrome
      - run: npm run build
      - run: npm run package -- npm
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist
      - uses: actions/upload-artifact@v7
        with:
          name: download-page
          path: dist/spherebox.html
      - uses: actions/upload-artifact@v7
        with:
          name: download-npm
          path: target/packages/*.tgz

  wheel:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v6
      # The oldest Python that the wheel is for.
      - uses: actions/setup-python@v6
        with:
          python-version: "3.10"
      # On Linux it builds in a manylinux image, so that the wheel runs on old clusters too.
      - uses: PyO3/maturin-action@v1
        with:
          args: --release --out target/packages
          manylinux: auto
      - run: python -m pip install pytest target/packages/*.whl
      - run: python -m pytest
      - uses: actions/upload-artifact@v7
        with:
          name: download-wheel-${{ matrix.system }}
          path: target/packages/*.whl

  pages:
    if: github.ref == 'refs/heads/main'
    needs: test
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5

  command:
    if: github.ref_type == 'tag'
    needs: test
    strategy:
      matrix:
        include:
          # Built on Debian 12, so that it runs wherever the C library is as new as that.
          - system: ubuntu-latest
            image: rust:1-bookworm
            built: spherebox
            file: spherebox-linux-x86_64
          - { system: macos-latest, built: spherebox, file: spherebox-macos-arm64 }
          - { system: windows-latest, built: spherebox.exe, file: spherebox-windows-x86_64.exe }
    runs-on: ${{ matrix.system }}
    container: ${{ matrix.image }}
    steps:
      - uses: actions/checkout@v6
      - run: cargo build --release --locked
      - run: mv target/release/${{ matrix.built }} ${{ matrix.file }}
      - uses: actions/upload-artifact@v7
        with:
          name: download-${{ matrix.system }}
          path: ${{ matrix.file }}

  release:
    needs: [command, wheel]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v8
        with:
          pattern: download-*
          merge-multiple: true
          path: downloads
      - run: gh release create "$GITHUB_REF_NAME" --notes-file CHANGELOG.md downloads/*
        env:
          GH_TOKEN: ${{ github.token }}
