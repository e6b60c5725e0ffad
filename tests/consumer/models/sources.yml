sources:
  - name: vendor
    tables:
      - name: bonds
