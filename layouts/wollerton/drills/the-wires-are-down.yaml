# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: The wires are down
layout: ../layout.yaml
grade: 4
briefing: >-
  {down} is for Penhurst, and {up} for Ashdale.
lesson: >-
  Fallen overhead wiring may be live, and may lie across the next line, so both are closed until it is repaired.
rules: [can-protect, can-record]
settings: { repairS: 360 }
trains:
  - { name: down, type: [Suburban, Intercity], from: From Ashdale, after: 30, to: To Penhurst }
  - { name: up, type: [Suburban, Intercity], from: From Penhurst, after: 60, to: To Ashdale }
events:
  - { when: start + 5, do: condition overhead Down Main at 22.2 }
objectives:
  - { text: "Get {down} away once it is safe.", when: down passes WN5 }
  - { text: "And {up}.", when: up passes WN6 }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: can-protect }
