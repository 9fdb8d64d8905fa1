# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: One end of the crossover
layout: ../layout.yaml
grade: 4
briefing: >-
  {down} is standing at signal WN1. {up} is coming the other way, and has its route. Crossover 103 has split
  detection.
lesson: >-
  With split detection the signal on the other line can still clear. No train passes at STOP while another is
  approaching or passing that signal.
rules: [pass-split-detection, pass-points-set]
settings: { groundS: 40 }
setup: [route WN2 WN8]
trains:
  - { name: down, type: [Suburban, Intercity], line: Down Main, km: 21.28, facing: down, to: To Penhurst }
  - { name: up, type: [Suburban, Intercity], from: From Penhurst, after: 15, to: To Ashdale }
events:
  - { when: start, do: fail points 103B }
objectives:
  - { text: "Get {down} past signal WN1.", when: down passes WN1 }
  - { text: "Get {up} through.", when: up passes WN8 }
mistakes:
  - { rule: pass-split-detection }
