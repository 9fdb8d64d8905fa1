# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Forty-two in the shade
layout: ../layout.yaml
grade: 3
briefing: >-
  It is nearly noon. {first} is at Mullering, for Korrelup.
lesson: >-
  A heat restriction has a speed, limits and hours. The driver goes by what you dictate, so get all three right.
rules: [can-record, can-warn]
start: "11:55"
trains:
  - { name: first, type: [Railcar], line: Main, km: 105.25, facing: down, stops: [{ place: Mullering, track: Main, until: 330 }], to: Korrelup }
events:
  - { when: start + 5, do: "condition heat Main from 106 to 112 60 hours 12:00 20:00" }
objectives:
  - { text: "Warn {first}.", when: first warned }
  - { text: "Get it to Dowerup.", when: first passes 22 }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: can-warn }
