# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: One Train Order at a time
layout: ../layout.yaml
grade: 3
briefing: >-
  {down} is at Tarlo, for Wirrinya. Issue its Train Order from the driver's call, as far as the control boundary,
  and check the read-back.
lesson: >-
  No two Train Orders cover the same line, and an order is what the driver read back, not what you meant. How an
  order is issued here is Signal Desk's own assumption.
rules: [token-and-order, pass-read-back]
readBackErrors: [limit]
trains:
  - { name: down, type: [Railcar, Ballast], line: Main, km: 414.78, facing: down, to: Wirrinya }
  - { name: next, type: [Hi-rail], line: Main, km: 414.0, facing: down, stops: [{ place: Tarlo, track: "Platform" }], to: Wirrinya }
objectives:
  - { text: "Get {down} over the border.", when: down leaves }
mistakes:
  - { rule: token-and-order, when: start + 60, do: [order next Y1] }
