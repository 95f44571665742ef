#!/usr/bin/env bash
#SBATCH --job-name=gfsh
#SBATCH --requeue
# Runs a gfsh script on the job's processors. A task of an array gets its index as a last argument.
exec "${GFSH:-gfsh}" --threads "${SLURM_CPUS_PER_TASK:-1}" "$@" ${SLURM_ARRAY_TASK_ID:+"$SLURM_ARRAY_TASK_ID"}
