selectors:
  - name: close
    description: The whole end-of-day job.
    default: true
    definition:
      union:
        - {method: fqn, value: "*"}
        - {method: source, value: bondindex_vendor}
        - exclude:
            - {method: tag, value: intraday}
  - name: intraday
    description: Indicative levels from the last published close and the day's bid snapshots.
    definition: {method: tag, value: intraday}
