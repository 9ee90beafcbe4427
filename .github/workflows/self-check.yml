# Runs the committed Action on the sample service.
name: Self-check

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read
  actions: read
  pull-requests: write

jobs:
  startup:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 20
          cache: npm
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - run: npm ci
      - id: sample
        run: echo "jar=$(npx tsx scripts/sample-jar.ts)" >> "$GITHUB_OUTPUT"
      - uses: ./
        with:
          jar: ${{ steps.sample.outputs.jar }}
