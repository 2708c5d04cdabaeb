name: Tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  tests:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          # The last is the default. The package is also tested on 3.11.
          python-version: |
            3.11
            3.14
      # Tests that need the public recordings skip here.
      - run: .ci/run
