# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Three trains at the junction
layout: ../layout.yaml
grade: 1
briefing: >-
  {branch} is for Corrawong, across the Up Main. {up} is coming from Penhurst, and {other} from Corrawong, both
  for Ashdale. Take them in turn.
lesson: >-
  At a flat junction, movements that conflict go one at a time. Having given a train the road, let it have it.
rules: [restrict-approaching]
trains:
  - { name: branch, type: [Suburban, Intercity], from: From Ashdale, to: To Corrawong }
  - { name: up, type: [Suburban, Intercity], from: From Penhurst, after: 20, to: To Ashdale }
  - { name: other, type: [Suburban, Intercity], from: From Corrawong, after: 60, to: To Ashdale }
objectives:
  - { text: "Send {branch} to Corrawong.", when: 'branch leaves "To Corrawong"' }
  - { text: "Send {up} on.", when: up passes WN8 }
  - { text: "Send {other} on.", when: other passes WN8 }
mistakes:
  - { rule: restrict-approaching, when: up passes WN2 + 28, do: [cancel WN6] }
