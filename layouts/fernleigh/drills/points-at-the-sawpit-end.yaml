# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Points at the Sawpit end
layout: ../layout.yaml
grade: 3
briefing: >-
  {first} is coming from Sawpit, for the platform. There is an alarm on 13 points.
lesson: >-
  Points with no detection lie however someone on the ground says that they do. They face this train, so they are
  clipped and locked before it is authorised over them.
rules: [pass-points-set, pass-facing-secured, blocking-points-first]
trains:
  - { name: first, type: [Railmotor, Heritage], line: Main, km: 13.4, facing: up, stops: [{ place: Fernleigh, track: Platform }] }
events:
  - { when: start, do: fail points 13 }
objectives:
  - { text: "Bring {first} in to the platform.", when: first arrives }
mistakes:
  - { rule: pass-points-set, when: start + 15, do: [authorise first 2 4] }
  - { rule: blocking-points-first, when: start + 10, do: [block points 13 normal Securing] }
