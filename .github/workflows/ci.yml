# This workflow has not been run on a hosted runner yet. The container has no nvcc, so the CUDA
# kernels are neither built nor tested here.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    # Debian 12 has the clang-format that the sources are formatted with. The steps run as root,
    # so .ci/run installs its further tools itself.
    container:
      image: debian:12
      options: --init
    env:
      LANG: C.UTF-8
    steps:
      - name: Install the build tools
        run: |
          apt-get update
          apt-get install -y --no-install-recommends \
            ca-certificates cmake g++ git make maven openjdk-17-jdk-headless procps
          # The runner's user owns the workspace, and git would refuse it to root.
          git config --system --add safe.directory '*'
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: .ci/run
