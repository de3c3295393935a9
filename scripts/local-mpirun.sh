#!/usr/bin/env bash
# Runs Open MPI's mpirun with the given arguments, for ranks that stay on this machine. It works as root too.
set -euo pipefail
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
export OMPI_MCA_btl=self,vader OMPI_MCA_pml=ob1 OMPI_MCA_oob_tcp_if_include=lo
# Otherwise hwloc looks for GPUs by connecting to every X display of the machine.
export HWLOC_COMPONENTS=-gl
exec mpirun "$@"
