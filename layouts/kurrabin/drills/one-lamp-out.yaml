# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: One lamp out
layout: ../layout.yaml
grade: 2
briefing: >-
  {first} and {second} are for Yarranook.
lesson: >-
  A signal with a lamp out gives a partial indication, and not an illegal one. Drivers obey the most restrictive
  reading of what is left. It needs the maintainer, and no block.
rules: [answer-calls]
settings: { repairS: 360 }
trains:
  - { name: first, type: [Railcar, Express], from: From Ellerby, to: To Yarranook }
  - { name: second, type: [Railcar, Express], from: From Ellerby, after: 200, to: To Yarranook }
events:
  - { when: start, do: fail signal 3 lamp-out }
objectives:
  - { text: "Keep {first} running.", when: first passes 7 }
  - { text: "And {second}.", when: second passes 7 }
  - { text: "Have the lamp seen to.", when: certified }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: answer-calls }
