# All that CI does is in .ci/run, so that it can be repeated on any Debian 12.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  debian:
    runs-on: ubuntu-latest
    container:
      image: debian:12
      # Open MPI's ranks share memory there, and Docker's default is 64 MB.
      options: --shm-size 1g
    timeout-minutes: 90
    steps:
      # Without git the checkout is a plain archive, in which the linters find no tracked files.
      - run: apt-get update && apt-get install --yes --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      # The folder belongs to the runner's user, and the container runs as root.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
