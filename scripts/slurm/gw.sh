#!/bin/bash
#SBATCH --nodes=1 --ntasks=1 --cpus-per-task=16 --mem=32G --time=4:00:00
exec shredgw run "$@"
