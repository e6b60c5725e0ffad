# The Federal Reserve's daily H.10 rates, from its Data Download Program. Four series are dollars for a unit, and the
# others units for a dollar. The multiplier row is not to be applied. It has no forwards.
tables:
  fx_rates:
    - &series
      files: "*[Hh]10*"
      blanks: [ND, NC]
      unpivot: {names: currency, values: usd_per_unit}
      where:
        currency: [RXI$US_N.B.AL, RXI$US_N.B.EU, RXI$US_N.B.NZ, RXI$US_N.B.UK]
      columns:
        rate_date: Time Period
        currency:
          map: {RXI$US_N.B.AL: AUD, RXI$US_N.B.EU: EUR, RXI$US_N.B.NZ: NZD, RXI$US_N.B.UK: GBP}
    - <<: *series
      where:
        currency: [
          RXI_N.B.BZ, RXI_N.B.CA, RXI_N.B.CH, RXI_N.B.DN, RXI_N.B.HK, RXI_N.B.IN, RXI_N.B.JA, RXI_N.B.KO,
          RXI_N.B.MA, RXI_N.B.MX, RXI_N.B.NO, RXI_N.B.SD, RXI_N.B.SF, RXI_N.B.SI, RXI_N.B.SL, RXI_N.B.SZ,
          RXI_N.B.TA, RXI_N.B.TH
        ]
      columns:
        rate_date: Time Period
        currency:
          map: {
            RXI_N.B.BZ: BRL, RXI_N.B.CA: CAD, RXI_N.B.CH: CNY, RXI_N.B.DN: DKK, RXI_N.B.HK: HKD, RXI_N.B.IN: INR,
            RXI_N.B.JA: JPY, RXI_N.B.KO: KRW, RXI_N.B.MA: MYR, RXI_N.B.MX: MXN, RXI_N.B.NO: NOK, RXI_N.B.SD: SEK,
            RXI_N.B.SF: ZAR, RXI_N.B.SI: SGD, RXI_N.B.SL: LKR, RXI_N.B.SZ: CHF, RXI_N.B.TA: TWD, RXI_N.B.TH: THB
          }
        usd_per_unit: {invert: true}
