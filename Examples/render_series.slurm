#!/usr/bin/env bash
# sbatch Examples/render_series.slurm FOLDER SNAPSHOT...
# Submit it from the project's root. A job that is requeued or submitted again renders the frames that are lacking.
#SBATCH --job-name=sph-volume
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=4
#SBATCH --cpus-per-task=8
#SBATCH --time=02:00:00
#SBATCH --requeue
set -euo pipefail

export PV_PLUGIN_PATH=$PWD/build/lib/SPHVolume
# Mesa's software OpenGL would otherwise start a thread for each of the node's cores, on every rank.
export LP_NUM_THREADS=$SLURM_CPUS_PER_TASK

# This needs a ParaView built with EGL or OSMesa. For one that needs X, see docs/clusters.md.
srun --cpus-per-task="$SLURM_CPUS_PER_TASK" --kill-on-bad-exit \
  pvbatch --force-offscreen-rendering -- Examples/render_series.py "$@"
