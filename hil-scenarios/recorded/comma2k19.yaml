# navrig solve hil-scenarios/recorded/comma2k19.yaml --estimator ins-loose --outage 25s:55s --out track.csv --truth-out truth.csv
# Recording: Schafer, Santana, Haden and Biasini, comma.ai (MIT). It is not shipped.
name: comma2k19, a minute on highway 280
drive:
  recording: ${NAVRIG_DATA}/drives/comma2k19-seg40    # its global_pose is the truth
  vehicle: { wheelbase: 2.66m, track: 1.57m }         # Toyota RAV4
