# Microsoft's .NET 10 image is built on Ubuntu, whose Chromium is a snap and does not run in a container. So its SDK moves to Debian.
FROM mcr.microsoft.com/dotnet/sdk:10.0.401-noble AS sdk
FROM debian:12-slim

RUN apt-get update \
    && apt-get install -y --no-install-recommends \
        ca-certificates chromium curl fonts-dejavu-core fonts-liberation git jupyter-nbconvert jupyter-notebook \
        libicu72 libssl3 libstdc++6 openssh-client procps tzdata \
    && rm -rf /var/lib/apt/lists/*

# Debian has no Quarto. That of conda-forge runs only inside its environment, and is not built for Linux on Arm.
COPY --from=mambaorg/micromamba:2.9.0 /bin/micromamba /usr/local/bin/micromamba
RUN test "$(uname -m)" = x86_64 || exit 0; \
    micromamba create --yes --quiet --prefix /opt/quarto --channel conda-forge quarto=1.9.38 \
    && micromamba clean --yes --quiet --force-pkgs-dirs \
    && printf '#!/bin/sh\nexec micromamba run --prefix /opt/quarto quarto "$@"\n' >/usr/local/bin/quarto \
    && chmod +x /usr/local/bin/quarto

COPY --from=sdk /usr/share/dotnet /usr/share/dotnet
RUN ln -s /usr/share/dotnet/dotnet /usr/bin/dotnet \
    && useradd --create-home --uid 1000 --shell /bin/bash learner

ENV DOTNET_ROOT=/usr/share/dotnet \
    DOTNET_NOLOGO=1 \
    DOTNET_CLI_TELEMETRY_OPTOUT=1 \
    DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT=1 \
    LANG=C.UTF-8 \
    PATH=/home/learner/.local/bin:$PATH
USER learner
