name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 180
    steps:
      - uses: actions/checkout@v7
      # The Action is tested on Node 24, and the rest on the oldest Node that the CLI supports.
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: echo "NODE24=$(command -v node)" >> "$GITHUB_ENV"
      - uses: actions/setup-node@v7
        with:
          node-version: 20
          cache: npm
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          # The last is the default, and builds the committed agent.
          java-version: |
            25
            17
          cache: maven
      - uses: mamba-org/setup-micromamba@v3
      # act runs in a network namespace of its own, which Ubuntu lets only root create.
      - run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: .ci/run --all
