# Builds the site, runs the site's own tests, and publishes it. Every other check is in checks.yml, and holds nothing up.
name: Publish

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read
  pages: read

concurrency: pages

jobs:
  build:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          cache: npm
      # The runner has conda, with which the scripts fill .toolchain.
      - uses: actions/cache@v6
        with:
          path: .toolchain
          key: site-toolchain-${{ runner.os }}-${{ hashFiles('scripts/lib/tools.js') }}
      - id: pages
        uses: actions/configure-pages@v6
      - run: npm test -- page browser
        env:
          # Link previews need the picture's whole address. GitHub knows it, also for owner.github.io or a custom domain.
          WINDROSE_SITE_URL: ${{ steps.pages.outputs.base_url }}
          WINDROSE_REPOSITORY_URL: ${{ github.server_url }}/${{ github.repository }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist/site

  publish:
    if: github.ref == 'refs/heads/main'
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
