# Tests every change, publishes main to Pages, and attaches the downloads to a tag's release.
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
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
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
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist
      - uses: actions/upload-artifact@v4
        with:
          name: download-page
          path: dist/spherebox.html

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
        uses: actions/deploy-pages@v4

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
      - uses: actions/checkout@v4
      - run: cargo build --release --locked
      - run: mv target/release/${{ matrix.built }} ${{ matrix.file }}
      - uses: actions/upload-artifact@v4
        with:
          name: download-${{ matrix.system }}
          path: ${{ matrix.file }}

  release:
    needs: command
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          pattern: download-*
          merge-multiple: true
          path: downloads
      - run: gh release create "$GITHUB_REF_NAME" --notes-file CHANGELOG.md downloads/*
        env:
          GH_TOKEN: ${{ github.token }}
