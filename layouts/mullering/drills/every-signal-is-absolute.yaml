# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Every signal is absolute
layout: ../layout.yaml
grade: 3
briefing: >-
  {first} is in the section from Mullering to Dowerup.
lesson: >-
  On Arc an intermediate signal is absolute, so its driver waits for your authority. Signal Desk does not hold Arc's
  Rule 6013, and asks for the steps of ANSG 608 in its place.
rules: [pass-all-absolute, pass-block-enquiry]
trains:
  - { name: first, type: [Railcar, Trip], line: Main, km: 109.2, facing: down, to: Korrelup }
events:
  - { when: start, do: fail signal D109 }
objectives:
  - { text: "Get {first} past signal D109.", when: first passes D109 }
mistakes:
  - { rule: pass-block-enquiry }
