name: Output of warpline verify
description: Tell us how the backends did on your GPU or processor, whether or not they agreed.
title: "verify: "
body:
  - type: markdown
    attributes:
      value: >
        The CUDA kernels have run only on a simulator, so a run in which everything agrees helps us too.
        For a GPU, build where nvcc 12 or later is installed, and check that `warpline info` lists the device.
  - type: textarea
    id: output
    attributes:
      label: Output
      description: >
        Paste all that `warpline verify` printed, errors included. It names your system, processor,
        JVM and GPUs.
      render: text
    validations:
      required: true
  - type: textarea
    id: build
    attributes:
      label: Build and machine
      description: >
        The commit or release, the output of `nvcc --version`, and anything unusual, such as a
        container or a shared GPU.
