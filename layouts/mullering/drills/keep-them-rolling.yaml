# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Keep them rolling
layout: ../layout.yaml
grade: 3
briefing: >-
  {grain} is in the section from Mullering, and must wait at home signal 22 until {ahead} has left Dowerup. There is
  work in the loop. Say everything in your own words.
lesson: >-
  A heavy train is slow to start, and its crew will want to keep it rolling. If you tell them that the signal will
  clear, they may leave it too late to stop.
rules: [no-reassurance]
ownWords: true
work:
  - { kind: occupancy, authority: Track Occupancy Authority 5, holder: the Protection Officer, line: Dowerup Loop, km: 114.2, toKm: 114.4 }
trains:
  - { name: ahead, type: [Railcar, Trip], line: Main, km: 114.85, facing: down, stops: [{ place: Dowerup, track: Main, until: 240 }], to: Korrelup }
  - { name: grain, type: [Grain], line: Main, km: 110.0, facing: down, stops: [{ place: Dowerup, track: Main }], to: Korrelup }
events:
  - { when: start + 120, do: "call grain We are loaded, and I would rather not stop. Will you have the home for us?" }
objectives:
  - { text: "Bring {grain} in to Dowerup.", when: grain passes 22 }
mistakes:
  - { rule: no-reassurance, when: start + 122, do: ["speak grain Keep coming, you will get the signal."] }
