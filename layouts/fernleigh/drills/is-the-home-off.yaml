# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Is the home off?
layout: ../layout.yaml
grade: 3
briefing: >-
  {first} is coming from Kanangra Road with a full train of visitors, for the platform, where {ahead} is still
  standing. There is work in the loop. Say everything in your own words.
lesson: >-
  A driver who is told that a signal will clear stops preparing to stop. Say only what is so.
rules: [no-reassurance]
ownWords: true
work:
  - { kind: occupancy, authority: Track Occupancy Authority 2, holder: the Protection Officer, line: Loop, km: 12.5, toKm: 12.6 }
trains:
  - { name: ahead, type: [Railmotor, Heritage], line: Main, km: 12.67, facing: down, stops: [{ place: Fernleigh, track: Platform, until: 300 }], to: Sawpit }
  - { name: first, type: [Railmotor, Heritage], from: Kanangra Road, stops: [{ place: Fernleigh, track: Platform }] }
events:
  - { when: first enters + 90, do: call first I am coming up to the landmark. Will you have the home off for me? }
objectives:
  - { text: "Bring {first} in to the platform.", when: first arrives }
mistakes:
  - { rule: no-reassurance, when: first enters + 92, do: ["speak first It will be off by the time you get there."] }
