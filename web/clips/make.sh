#!/usr/bin/env bash
# Makes the clip files from footage in three Debian 12 packages. Needs apt-get and ffmpeg.
# A file is one grey WebP picture: rows of frames for Y, then for Cb, then for Cr, so that colour
# keeps its full resolution. internal/clip reads it back.
set -euo pipefail
out=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

apt-get download python-kivy-examples python3-imageio python3-skimage
for package in ./*.deb; do dpkg-deb -x "$package" .; done

# sheet NAME SOURCE START WIDTH HEIGHT FRAMES QUALITY PAN
# START is in seconds. PAN places the crop, from 0 at the left to 1 at the right.
sheet() {
  ffmpeg -v error -y -i "$2" -frames:v 1 -c:v libwebp -quality "$7" -compression_level 6 -filter_complex "
    trim=start=$3, format=gbrp, crop=ih*$4/$5:ih:(iw-ow)*$8,
    scale=$4:$5:flags=lanczos+accurate_rnd+full_chroma_inp:out_color_matrix=bt601:out_range=full,
    format=yuv444p, tile=$6x1, extractplanes=y+u+v [y][u][v]; [y][u][v] vstack=3,
    scale=in_range=full:out_range=full, format=yuv420p" "$out/$1.webp"
}

python=usr/lib/python3/dist-packages
sheet city usr/share/kivy-examples/widgets/cityCC0.mpg 4.8 160 112 32 96 0.5
sheet cockatoo $python/imageio/resources/images/cockatoo.mp4 12.35 160 112 32 98 1
sheet coffee $python/skimage/data/coffee.png 0 240 168 1 99 0.5
