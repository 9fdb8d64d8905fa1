# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Damaged points
layout: ../layout.yaml
grade: 3
briefing: >-
  {first} is for Yarranook.
lesson: >-
  Points that have only lost their detection can be clipped, and run over. Points that are reported damaged close
  the line until the maintainer has repaired them.
rules: [can-protect, can-report]
settings: { repairS: 360 }
trains:
  - { name: first, type: [Railcar, Express], from: From Ellerby, after: 30, to: To Yarranook }
events:
  - { when: start + 5, do: condition points 54 }
objectives:
  - { text: "Get {first} away once the points are repaired.", when: first passes 202.9 }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: can-protect }
