# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: People in the corridor
layout: ../layout.yaml
grade: 3
briefing: >-
  {down} is for Penhurst, and {up} for Ashdale.
lesson: >-
  A caller can have the kilometrage wrong. Check it against the signal that they name before you write it down: a
  driver slows only where your warning says to.
rules: [can-record, can-warn]
settings: { repairS: 360 }
trains:
  - { name: down, type: [Suburban, Intercity], from: From Ashdale, after: 30, to: To Penhurst }
  - { name: up, type: [Suburban, Intercity], from: From Penhurst, after: 120, to: To Ashdale }
events:
  - { when: start + 5, do: condition people Down Main at 22.0 said Down Main at 23.0 }
objectives:
  - { text: "Warn {down}.", when: down warned }
  - { text: "Warn {up}.", when: up warned }
  - { text: "See the CAN to its end.", when: can-ended }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: can-warn }
