# Run by hand on main, after raising the version in package.json.
name: Release

on: workflow_dispatch

permissions:
  contents: read

concurrency: release

jobs:
  ci:
    uses: ./.github/workflows/ci.yml

  release:
    needs: ci
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - if: github.ref_name != github.event.repository.default_branch
        run: echo "::error::Run this workflow on the default branch." && exit 1
      - uses: actions/checkout@v7
        with:
          # No `permissions` block lets the workflow's own token move a tag across a change to a workflow file.
          token: ${{ secrets.RELEASE_TOKEN || github.token }}
      - uses: actions/setup-node@v7
        with:
          node-version: 20
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          java-version: 17
      - run: npm ci
      - run: .github/release.sh
