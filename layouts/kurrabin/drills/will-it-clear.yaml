# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Will it clear?
layout: ../layout.yaml
grade: 3
ownWords: true
briefing: >-
  {ahead} is at platform 2, and is due away in four minutes. {express} is behind it, running late, for the same
  platform: there is work in the loop. Both are for Yarranook. Say everything in your own words.
lesson: >-
  Tell a driver what is so, and never what a signal is going to do. At Gunnedah in 2019 the driver of train NP43 was
  told that a signal should soon clear, and ran past it at STOP (ATSB).
rules: [no-reassurance]
work:
  - { kind: occupancy, authority: Track Occupancy Authority 9, holder: the Protection Officer, tracks: [DL3T] }
trains:
  - { name: ahead, type: [Railcar], line: Down Main, km: 200.94, facing: down, stops: [{ place: Kurrabin, track: "2", until: 240 }], to: To Yarranook }
  - { name: express, type: [Express], from: From Ellerby, stops: [{ place: Kurrabin, track: "2" }], to: To Yarranook }
events:
  - when: express passes 197.3
    do: call express I have a caution here, and I am twenty minutes down. Will the home be off by the time I get to it?
objectives:
  - { text: "Send {ahead} on to Yarranook.", when: ahead passes 7 }
  - { text: "Bring {express} in to the platform.", when: express arrives }
mistakes:
  - rule: no-reassurance
    when: express passes 197.3 + 2
    do: ["speak express The one ahead is nearly away, so the home should clear for you."]
