# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Points lose detection
layout: ../layout.yaml
grade: 2
briefing: >-
  {first} is coming from Yarranook for platform 1 and Ellerby. The diagram has just raised an alarm at the
  junction. The maintainer is on site, and can go out to any points.
lesson: >-
  Points with no detection are confirmed on the ground. Those that face the movement, or will, must be secured.
  Signal Desk takes that to mean clipped and locked, or else detected and blocked.
rules: [pass-points-set, pass-facing-secured, pass-tell-condition, blocking-points-first]
readBackErrors: [signal]
trains:
  - { name: first, type: [Railcar, Express], from: From Yarranook, stops: [{ place: Kurrabin, track: "1" }], to: To Ellerby }
events:
  - { when: start, do: fail points 55 }
objectives:
  - { text: "Bring {first} in past signal 4.", when: first authorised 4 }
  - { text: Send it on to Ellerby., when: first passes 10 }
mistakes:
  - { rule: pass-points-set, when: first passes 205.6, do: [authorise first 4 8] }
  - { rule: blocking-points-first, when: start + 10, do: [block points 55 normal Securing] }
  - { rule: pass-tell-condition, when: first passes 205.6, do: [authorise first 4 8 last none failed none block clear] }
