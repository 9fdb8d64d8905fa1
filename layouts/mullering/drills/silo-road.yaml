# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: The crossing at Silo Road
layout: ../layout.yaml
grade: 3
briefing: >-
  {first} is coming to Dowerup, for Korrelup.
lesson: >-
  An interlocked crossing holds its signal at STOP when it fails. The crew is warned of the CAN, and told of the
  crossing again in the authority.
rules: [can-warn, can-record, pass-tell-condition]
trains:
  - { name: first, type: [Railcar, Trip], line: Main, km: 112.2, facing: down, to: Korrelup }
events:
  - { when: start, do: 'fail crossing "Silo Road"' }
objectives:
  - { text: "Get {first} over the crossing.", when: first passes 24 }
mistakes:
  - { rule: can-warn }
