name: CI

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # Debian 12 has Coq 8.16.1, the version that the proofs are tested with.
    container: python:3.11-bookworm
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
      - name: Install Node.js, for the test of the JavaScript adapter
        run: apt-get update -qq && apt-get install -qq --no-install-recommends nodejs
      - run: .ci/run
