# navrig solve hil-scenarios/recorded/esbjerg.yaml --estimator ppp --out track.csv
# navrig score track.csv --at 3582104.768,532590.177,5232755.146 --from 1h
# Recording: SDFE Denmark; products: CNES/CLS and the IGS. They are not shipped.
name: Esbjerg, four hours at rest
drive:
  recording:
    - ${NAVRIG_DATA}/ppp/esbc-2020-177/derived-ESBC-first-4h.rnx.gz
    - ${NAVRIG_DATA}/ppp/esbc-2020-177/GRG0MGXFIN_20201760000_01D_15M_ORB.SP3.gz    # the day before, for the first hour
    - ${NAVRIG_DATA}/ppp/esbc-2020-177/GRG0MGXFIN_20201770000_01D_15M_ORB.SP3.gz
    - ${NAVRIG_DATA}/ppp/esbc-2020-177/GRG0MGXFIN_20201770000_01D_30S_CLK.CLK.gz    # integer clocks, with wide-lane biases
    - ${NAVRIG_DATA}/ppp/esbc-2020-177/igs20_pasa_scoa_gps.atx
