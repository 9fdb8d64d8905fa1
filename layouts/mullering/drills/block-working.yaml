# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: An intermediate signal stays CLEAR
layout: ../layout.yaml
grade: 4
briefing: >-
  {first} is in the section to Dowerup. {second} is at Mullering, and due away behind it.
lesson: >-
  An intermediate signal that stays CLEAR protects nothing. Under manual block working the next train waits for
  the report that the last is clear.
rules: [irregular-block-working, block-working]
settings: { protectS: 120 }
trains:
  - { name: first, type: [Railcar, Trip], line: Main, km: 109.4, facing: down, to: Korrelup }
  - { name: second, type: [Railcar, Trip], line: Main, km: 105.25, facing: down, stops: [{ place: Mullering, track: "Main", until: 90 }], to: Korrelup }
events:
  - { when: start + 1, do: fail signal D109 stuck }
objectives:
  - { text: Start block working., when: block-working }
  - { text: "Send {second} on.", when: second passes 4 }
mistakes:
  - { rule: irregular-block-working }
  - { rule: block-working }
