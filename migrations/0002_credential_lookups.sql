-- Every authenticated request calls one of these. Neon's HTTP protocol keeps no prepared statement, but PL/pgSQL keeps
-- its plans. The two settings make the kept plan use the indexes even if it was made while the tables were small.

CREATE FUNCTION "plexsphere"."look_up_session"(wanted bytea) RETURNS json
LANGUAGE plpgsql STABLE SET enable_seqscan = off SET plan_cache_mode = force_generic_plan AS $$
BEGIN
  RETURN (SELECT to_json(credential) FROM (
    SELECT s.id, s.acr, s.amr, s.expires_at, s.revoked_at, s.user_id, u.scope_id, u.pseudonym, u.display_name, u.email,
      (SELECT zed_token FROM plexsphere.scopes WHERE id = u.scope_id),
      ARRAY(
        SELECT DISTINCT e.scope_id FROM plexsphere.outbox_events e
        WHERE e.revokes AND e.delivered_at IS NULL AND u.scope_id IN (e.scope_id, '00000000-0000-0000-0000-000000000000')
      ) AS unsettled_scopes
    FROM plexsphere.user_sessions s JOIN plexsphere.users u ON u.id = s.user_id
    WHERE s.session_hash = wanted
  ) credential);
END
$$;--> statement-breakpoint

CREATE FUNCTION "plexsphere"."look_up_token"(wanted uuid) RETURNS json
LANGUAGE plpgsql STABLE SET enable_seqscan = off SET plan_cache_mode = force_generic_plan AS $$
BEGIN
  RETURN (SELECT to_json(credential) FROM (
    SELECT t.token_hash, t.quick_check, t.origin, t.acr, t.amr, t.expires_at, t.sunset_at, t.revoked_at, t.last_used_at,
      t.user_id, t.service_identity_id, t.scope_id, u.email,
      coalesce(u.pseudonym, s.pseudonym) AS pseudonym,
      coalesce(u.display_name, s.display_name) AS display_name,
      (SELECT zed_token FROM plexsphere.scopes WHERE id = t.scope_id),
      ARRAY(
        SELECT DISTINCT e.scope_id FROM plexsphere.outbox_events e
        WHERE e.revokes AND e.delivered_at IS NULL AND t.scope_id IN (e.scope_id, '00000000-0000-0000-0000-000000000000')
      ) AS unsettled_scopes
    FROM plexsphere.api_tokens t
      LEFT JOIN plexsphere.users u ON u.id = t.user_id
      LEFT JOIN plexsphere.service_identities s ON s.id = t.service_identity_id
    WHERE t.id = wanted
  ) credential);
END
$$;
