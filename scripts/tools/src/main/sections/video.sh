# How heap and time grow with the length of a clip. It needs ffmpeg.

# Even the short clip is larger than the buffers of the devices, which would grow with it.
ffmpeg -nostdin -v error -f lavfi -i testsrc2=s=320x180:r=30,noise=alls=40:allf=t -frames:v 300 \
  -c:v libx264 -b:v 12M -pix_fmt yuv420p -g 30 300.mp4
ffmpeg -nostdin -v error -stream_loop 9 -i 300.mp4 -c copy 3000.mp4

for frames in 300 3000; do
  cp $frames.mp4 clip.mp4
  for heap in 8 12 16 24 32 48 64 96 128; do
    ! EACC_DEVICE_HEAP=${heap}m "$eacc" run video.yaml --out "$frames-in-$heap" >log 2>&1 || break
  done
  whole=$(EACC_DEVICE_HEAP=128m seconds "$eacc" run video.yaml --out $frames)
  trial=$(cell $frames/report/conditions.csv completion_s)
  say "emulated: $frames frames of 320 by 180 pixels first arrive with heaps of $heap MB. With 128 MB they take %.1f s, and the whole command %.1f s" \
    "$trial" "$whole"
done
