#!/bin/bash
# Makes the README's pictures, with build/bin/frond and Chromium.
set -euo pipefail
cd "$(dirname "$0")/../models"
frond=../../build/bin/frond
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

$frond schedule orders.csv --gantt ../pictures/plan.svg
$frond explain ward.mzn --html "$scratch/page.html"
chromium --headless --no-sandbox --hide-scrollbars --user-data-dir="$scratch" --window-size=600,490 \
    --screenshot=../pictures/explanation.png "$scratch/page.html"
