# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A work train in a possession
layout: ../layout.yaml
grade: 4
briefing: >-
  A Local Possession Authority covers the Down Main through platform 2 and past signal 7. Work train {work} is to
  go through it, and on to Yarranook.
lesson: >-
  A work train goes in only if the Protection Officer agrees. Inside the possession it passes signals under that
  authority, and not yours.
rules: [pass-possession, blocking-removal, blocking-restore]
work:
  - { kind: possession, authority: Local Possession Authority 3, holder: the Protection Officer, tracks: [DM8T, DM9T], signals: ["3", "21"] }
trains:
  - { name: work, type: [Ballast], line: Down Main, km: 198.62, facing: down, stops: [{ place: Kurrabin, track: "2" }], to: To Yarranook }
objectives:
  - { text: "Let {work} in.", when: work passes 3 }
  - { text: See it past signal 7., when: work passes 7 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: pass-possession, when: work arrives, do: [authorise work 7 202.9] }
