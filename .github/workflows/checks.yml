name: Checks

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          # The oldest that the package admits.
          node-version: 20
          cache: npm
      # The scripts fill .toolchain with the runner's conda, and install the rest with its sudo.
      - uses: actions/cache@v6
        with:
          path: .toolchain
          key: whole-toolchain-${{ runner.os }}-${{ hashFiles('scripts/lib/tools.js') }}
      - run: bash .ci/run
