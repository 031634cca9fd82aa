#!/bin/sh
exec pwsh -NoProfile -NonInteractive -File "$1" "$2" "$SLURM_ARRAY_TASK_ID"
