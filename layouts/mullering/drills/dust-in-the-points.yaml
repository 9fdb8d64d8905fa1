# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Dust in the points
layout: ../layout.yaml
grade: 3
briefing: >-
  {first} is coming from Korrelup, for the main line at Dowerup. There is an alarm on 23 points.
lesson: >-
  Points with no detection lie however someone on the ground says that they do. They face this train, so they are
  clipped and locked before it is authorised over them.
rules: [pass-points-set, pass-facing-secured, blocking-points-first]
trains:
  - { name: first, type: [Railcar, Trip], from: Korrelup, stops: [{ place: Dowerup, track: Main }], to: Yandering }
events:
  - { when: start, do: fail points 23 }
objectives:
  - { text: "Bring {first} in to Dowerup.", when: first arrives }
mistakes:
  - { rule: pass-points-set, when: start + 70, do: [authorise first 28 30] }
  - { rule: blocking-points-first, when: start + 10, do: [block points 23 normal Securing] }
